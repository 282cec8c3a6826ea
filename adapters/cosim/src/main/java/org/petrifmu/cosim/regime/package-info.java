/** Measures those means in real coupled steps, regime by regime, and interpolates between the measurements. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.cosim.regime;

import org.apiguardian.api.API;

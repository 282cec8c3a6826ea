/** The co-simulation master. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.cosim;

import org.apiguardian.api.API;

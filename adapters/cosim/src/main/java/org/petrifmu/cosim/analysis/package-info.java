/** Estimates a system's measures from many coupled runs. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.cosim.analysis;

import org.apiguardian.api.API;

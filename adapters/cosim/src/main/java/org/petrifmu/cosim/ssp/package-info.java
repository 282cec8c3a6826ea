/** Turns a system into FMUs and a description of them, for an SSP archive. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.cosim.ssp;

import org.apiguardian.api.API;

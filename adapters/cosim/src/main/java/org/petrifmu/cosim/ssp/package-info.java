/** Reads and writes SSP archives. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.cosim.ssp;

import org.apiguardian.api.API;

/** Reads and writes SSP archives. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.ssp;

import org.apiguardian.api.API;

/** Reads and writes SSP archives and their system structure descriptions. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.formats.ssp;

import org.apiguardian.api.API;

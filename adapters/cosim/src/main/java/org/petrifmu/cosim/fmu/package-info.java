/** Imports FMUs as components of a system. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.cosim.fmu;

import org.apiguardian.api.API;

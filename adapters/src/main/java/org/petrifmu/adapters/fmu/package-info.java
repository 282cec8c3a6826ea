/** Imports FMUs as components of a system. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.fmu;

import org.apiguardian.api.API;

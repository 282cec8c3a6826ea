/** Integrates the equations of a Model Exchange FMU, and locates its events. Internal. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.cosim.exchange;

import org.apiguardian.api.API;

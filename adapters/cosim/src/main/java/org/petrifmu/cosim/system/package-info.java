/** Loads a system's components, and checks its connections, values and events against their ports. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.cosim.system;

import org.apiguardian.api.API;

/** The co-simulation master. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.cosim.master;

import org.apiguardian.api.API;

/** Reads system files. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.cosim.system;

import org.apiguardian.api.API;

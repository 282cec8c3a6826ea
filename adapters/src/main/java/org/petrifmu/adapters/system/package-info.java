/** Reads system files. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.system;

import org.apiguardian.api.API;

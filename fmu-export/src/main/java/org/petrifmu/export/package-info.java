/** Compiles and packs an FMU. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.export;

import org.apiguardian.api.API;

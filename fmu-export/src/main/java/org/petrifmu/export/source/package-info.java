/** A net's C code. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.export.source;

import org.apiguardian.api.API;

/** Units, and the conversions between them. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.io.unit;

import org.apiguardian.api.API;

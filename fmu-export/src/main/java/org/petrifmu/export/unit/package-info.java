/** Units as FMI declares them. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.export.unit;

import org.apiguardian.api.API;

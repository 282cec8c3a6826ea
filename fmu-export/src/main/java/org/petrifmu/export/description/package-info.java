/** An FMU's model description and documentation. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.export.description;

import org.apiguardian.api.API;

/** The job that writes a net as an FMU. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.application.export;

import org.apiguardian.api.API;

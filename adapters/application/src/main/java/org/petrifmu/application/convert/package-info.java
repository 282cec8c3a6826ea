/** The job that writes a net or a system in another format. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.application.convert;

import org.apiguardian.api.API;

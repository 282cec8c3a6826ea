/** The job that fits lifetime distributions to field data. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.application.fit;

import org.apiguardian.api.API;

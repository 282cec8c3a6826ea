/** The jobs that list and copy the bundled models. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.application.scenarios;

import org.apiguardian.api.API;

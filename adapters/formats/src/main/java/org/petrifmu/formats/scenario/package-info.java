/** Finds the bundled models. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.formats.scenario;

import org.apiguardian.api.API;

/** Finds the bundled models. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.scenario;

import org.apiguardian.api.API;

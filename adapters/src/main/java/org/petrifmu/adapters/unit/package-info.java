/** Converts between units. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.unit;

import org.apiguardian.api.API;

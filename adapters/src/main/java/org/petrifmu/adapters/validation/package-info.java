/** Compares results with reference results. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.validation;

import org.apiguardian.api.API;

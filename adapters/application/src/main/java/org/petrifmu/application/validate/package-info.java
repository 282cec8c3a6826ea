/** Compares results with reference results. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.application.validate;

import org.apiguardian.api.API;

/** The model of an expectation FMU. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.export.expectation;

import org.apiguardian.api.API;

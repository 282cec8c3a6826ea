/** Errors and warnings about the input, and where they stand. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.diagnostic;

import org.apiguardian.api.API;

/** Splitting and forcing over strata of markings, which finds rare contributions and estimates them. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.strata;

import org.apiguardian.api.API;

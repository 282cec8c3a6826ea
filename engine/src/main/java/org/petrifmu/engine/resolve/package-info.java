/** Checks a declared net and resolves its names. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.resolve;

import org.apiguardian.api.API;

/** Parses and evaluates expressions. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.expression;

import org.apiguardian.api.API;

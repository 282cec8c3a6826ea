/** A net as it is declared. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.spec;

import org.apiguardian.api.API;

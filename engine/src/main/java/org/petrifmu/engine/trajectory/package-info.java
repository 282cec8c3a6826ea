/** What the sampling methods share: paths that can be copied and forced, random streams, and the count of work. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.trajectory;

import org.apiguardian.api.API;

/** Tells how far a marking is from a rare event. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.importance;

import org.apiguardian.api.API;

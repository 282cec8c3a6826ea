/** Tells a system's slow part from its fast one, and writes the slow part as one net over the fast part's means. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.cosim.averaging;

import org.apiguardian.api.API;

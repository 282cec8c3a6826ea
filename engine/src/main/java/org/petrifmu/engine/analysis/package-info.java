/** What all methods of analysis share, and the choice among them. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.analysis;

import org.apiguardian.api.API;

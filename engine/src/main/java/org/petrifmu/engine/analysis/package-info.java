/** What all methods of analysis share. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.analysis;

import org.apiguardian.api.API;

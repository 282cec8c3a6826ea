/** Turns a net into tables and bytecode. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.compile;

import org.apiguardian.api.API;

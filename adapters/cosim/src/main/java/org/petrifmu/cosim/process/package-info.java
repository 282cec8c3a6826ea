/** Starts, watches and clears away the child processes in which native code may crash. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.cosim.process;

import org.apiguardian.api.API;

/** The command line. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.cli;

import org.apiguardian.api.API;

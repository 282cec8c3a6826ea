/** The command line. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.cli;

import org.apiguardian.api.API;

/** Writes files safely, and removes temporary ones. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.io.file;

import org.apiguardian.api.API;

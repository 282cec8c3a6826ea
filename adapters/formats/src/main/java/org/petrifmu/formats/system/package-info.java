/** System files, read into a description of the system as declared. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.formats.system;

import org.apiguardian.api.API;

/** Opens and decodes input files. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.text;

import org.apiguardian.api.API;

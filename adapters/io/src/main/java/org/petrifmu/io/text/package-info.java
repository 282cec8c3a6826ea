/** Opens and decodes text files, and writes text that is safe to show. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.io.text;

import org.apiguardian.api.API;

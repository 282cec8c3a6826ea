/** Tables of results, and their digits. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.sheet;

import org.apiguardian.api.API;

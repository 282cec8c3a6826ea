/** Reads CSV files and workbooks. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.io.table;

import org.apiguardian.api.API;

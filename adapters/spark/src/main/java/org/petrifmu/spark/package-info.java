/** Runs analyses on a Spark cluster. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.spark;

import org.apiguardian.api.API;

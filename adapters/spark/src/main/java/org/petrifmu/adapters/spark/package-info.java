/** Runs analyses on a Spark cluster. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.spark;

import org.apiguardian.api.API;

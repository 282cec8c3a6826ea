/** What Spark itself loads; it keeps petrifmu apart from Spark's libraries. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.spark.host;

import org.apiguardian.api.API;

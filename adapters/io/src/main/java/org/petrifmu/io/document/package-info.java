/** YAML and JSON as a tree that knows its lines. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.io.document;

import org.apiguardian.api.API;

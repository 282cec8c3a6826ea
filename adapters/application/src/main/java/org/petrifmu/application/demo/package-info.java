/** The demo of the hybrid vehicle. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.application.demo;

import org.apiguardian.api.API;

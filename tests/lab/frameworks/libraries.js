/** Libraries under the globals that their script tags give them. */
import Alpine from 'alpinejs';
import 'angular';
import htmx from 'htmx.org';
import $ from 'jquery';
import ko from 'knockout';

Object.assign(window, { $, jQuery: $, Alpine, htmx, ko });

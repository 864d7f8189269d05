import { scriptString } from '@samewire/codecs';
import type { EnumMember } from '@samewire/core';
import { type Answer, noCaching } from '../response/send.js';

/**
 * Builds, on the Microsoft Ajax library, the objects that ASP.NET's proxy script defines. Names
 * reach it only as strings, so none can become code. It is ES3, for browsers as old as the pages.
 */
const builder = `(function (global, service) {
  var Proxy = Sys.Net.WebServiceProxy;
  var settings = ['path', 'timeout', 'defaultUserContext', 'defaultSucceededCallback',
    'defaultFailedCallback', 'enableJsonp', 'jsonpCallbackParameter'];

  function each(items, visit) {
    for (var i = 0; i < items.length; i++) visit(items[i], i);
  }
  function set(target, key, value) {
    if (key !== '__proto__') target[key] = value;
    else Object.defineProperty(target, key, { value: value, enumerable: true, writable: true, configurable: true });
  }
  function get(target, key) {
    return key in Object.prototype && !Object.prototype.hasOwnProperty.call(target, key) ? undefined : target[key];
  }
  // The library may evaluate a name that it registers, so it is given only plain ones.
  function define(type, value, replace) {
    var owner = global;
    var last = type.name.length - 1;
    if (type.plain && last > 0) Type.registerNamespace(type.name.slice(0, last).join('.'));
    each(type.name.slice(0, last), function (part) {
      if (!get(owner, part)) set(owner, part, {});
      owner = owner[part];
    });
    if (!replace && get(owner, type.name[last]) !== undefined) return false;
    set(owner, type.name[last], value);
    return type.plain;
  }

  var Service = function () {
    if (service.plain) Service.initializeBase(this);
    else Proxy.call(this);
    this._timeout = 0;
    this._userContext = this._succeeded = this._failed = null;
  };
  Service.prototype = service.plain ? {} : new Proxy();
  Service.prototype._get_path = function () {
    return this.get_path() || Service._staticInstance.get_path();
  };
  each(service.methods, function (method) {
    set(Service.prototype, method.name, function () {
      var given = arguments;
      var count = method.parameters.length;
      var parameters = {};
      each(method.parameters, function (name, i) {
        set(parameters, name, given[i]);
      });
      return this._invoke(this._get_path(), method.name, method.useGet, parameters,
        given[count], given[count + 1], given[count + 2]);
    });
  });
  if (define(service, Service, true)) Service.registerClass(service.name.join('.'), Proxy);
  Service._staticInstance = new Service();

  function forward(name) {
    set(Service, name, function () {
      return Service._staticInstance[name].apply(Service._staticInstance, arguments);
    });
  }
  each(settings, function (name) {
    forward('get_' + name);
    forward('set_' + name);
  });
  Service.set_path(service.path);
  if (service.callback) {
    Service.set_enableJsonp(true);
    Service.set_jsonpCallbackParameter(service.callback);
  }
  each(service.methods, function (method) {
    forward(method.name);
  });

  each(service.records, function (type) {
    var Record = Proxy._generateTypedConstructor(type.id);
    if (define(type, Record)) Record.registerClass(type.name.join('.'));
  });
  each(service.enums, function (type) {
    var Enum = function () {
      throw Error.invalidOperation();
    };
    Enum.prototype = {};
    each(type.members, function (member) {
      set(Enum.prototype, member[0], member[1]);
      if (!type.plain) set(Enum, member[0], member[1]);
    });
    if (define(type, Enum)) Enum.registerEnum(type.name.join('.'), true);
  });
})`;

/** What a service's proxy script defines. Names are dotted, as scripts use them. */
export interface ProxyDescription {
  readonly name: string;
  /** The address that the proxy calls. */
  readonly path: string;
  /** The query parameter for JSONP, if the service takes that. */
  readonly callback?: string | undefined;
  readonly methods: readonly { name: string; useGet: boolean; parameters: readonly string[] }[];
  /** `id` is what goes into `__type`. */
  readonly records: readonly { name: string; id: string }[];
  readonly enums: readonly { name: string; members: readonly EnumMember[] }[];
}

export const isProxyName = (name: string) => /^js(debug)?$/i.test(name);

/** The script at `/js` and `/jsdebug`. */
export function proxyScript({ name, records, enums, ...rest }: ProxyDescription): Answer {
  const description = {
    ...clientName(name),
    ...rest,
    records: records.map(({ name, id }) => ({ ...clientName(name), id })),
    enums: enums.map(({ name, members }) => ({
      ...clientName(name),
      members: members.map((member) => [member.name, Number(member.value)]),
    })),
  };
  // Pages also paste the script inline, where a name must not end the script element.
  const json = JSON.stringify(description).replace(/[<\u2028\u2029]/g, (character) =>
    scriptString(character).slice(1, -1),
  );
  const contentType = 'application/x-javascript; charset=utf-8';
  return { status: 200, contentType, body: `${builder}(this, ${json});\n`, headers: noCaching };
}

/** A nested class `Outer+Inner` is `Outer_Inner` in the browser. */
function clientName(clrName: string): { name: string[]; plain: boolean } {
  const name = clrName.replaceAll('+', '_').split('.');
  const isPlain = (part: string) => /^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(part) && !(part in {});
  return { name, plain: name.every(isPlain) };
}

import * as Menubar from "@radix-ui/react-menubar";
import { Fragment, useEffect, useState, type ReactNode } from "react";

import { MENUS, useAllCommands } from "./commands";

export function MenuBar(): ReactNode {
  const commands = useAllCommands();
  const [open, setOpen] = useState("");
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const isAlt = event.altKey && !event.ctrlKey;
      const menu = event.key === "F10" ? "File" : MENUS.find((name) => isAlt && name[0] === event.key.toUpperCase());
      if (!menu || event.shiftKey || document.querySelector("dialog")) return;
      event.preventDefault();
      setOpen(menu);
    };
    window.addEventListener("keydown", onKey);
    return () => window.removeEventListener("keydown", onKey);
  }, []);
  return (
    <Menubar.Root className="menus" aria-label="Menus" loop value={open} onValueChange={setOpen}>
      {MENUS.map((menu) => (
        <Menubar.Menu key={menu} value={menu}>
          <Menubar.Trigger aria-keyshortcuts={`Alt+${menu[0]}`}>{menu}</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content className="menu" loop>
              {commands
                .filter((own) => own.menu === menu)
                .map(({ name, keys, group, isDisabled, run }, place, own) => (
                  <Fragment key={name}>
                    {place > 0 && own[place - 1]?.group !== group && <Menubar.Separator />}
                    {/* It runs once the menu has closed and given back the focus. */}
                    <Menubar.Item disabled={isDisabled} onSelect={() => setTimeout(run)}>
                      <span>{name}</span>
                      <kbd>{keys}</kbd>
                    </Menubar.Item>
                  </Fragment>
                ))}
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}

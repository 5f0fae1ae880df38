-- A writer's session. An error ends Neovim with status 1.

local function wait(what, holds)
  assert(vim.wait(60000, holds, 10), "waited in vain for " .. what)
end

local function mistakes(buffer, count)
  wait(count .. " mistakes", function() return #vim.diagnostic.get(buffer) == count end)
  return vim.diagnostic.get(buffer)[1]
end

local function ask(method)
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  return select(2, next(vim.lsp.buf_request_sync(0, method, params, 60000))).result
end

vim.cmd("filetype on")
vim.cmd.edit("index.rst")
local index = vim.api.nvim_get_current_buf()

-- Neovim counts bytes, so this shows that the columns were UTF-16's.
local mistake = mistakes(index, 1)
assert(mistake.code == "unknown-reference" and mistake.col == #"😀 See :ref:`", vim.inspect(mistake))

vim.api.nvim_win_set_cursor(0, { 4, mistake.col + 2 })
assert(ask("textDocument/completion").items[1].label == "size")
vim.lsp.buf.code_action({ apply = true })
mistakes(index, 0)
assert(ask("textDocument/hover").contents.value:find("They hold tea", 1, true))
vim.lsp.buf.format({ timeout_ms = 60000 })

vim.lsp.buf.definition()
wait("the definition", function() return vim.fn.expand("%:t") == "cups.rst" end)
wait("the server", function() return #vim.lsp.get_clients({ bufnr = 0 }) == 1 end)

-- The other page learns of an edit that isn't saved.
vim.api.nvim_buf_set_lines(0, 0, 1, true, { "" })
mistakes(index, 1)
vim.api.nvim_buf_set_lines(0, 0, 1, true, { ".. _size:" })
mistakes(index, 0)

vim.api.nvim_win_set_cursor(0, { 1, 5 })
vim.lsp.buf.rename("volume")
wait("the new name", function() return vim.api.nvim_get_current_line() == ".. _volume:" end)
vim.cmd.wall()
